"""From what people type to checked values. Forms, sheets and the API all come through here."""
