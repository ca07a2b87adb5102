"""Pages for versions and their exhibits, applications, reviews, batches and checks."""
