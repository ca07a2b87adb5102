"""Forms for applications, reviews, batches and checks."""
