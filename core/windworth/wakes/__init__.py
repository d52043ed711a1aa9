"""Wake models and layouts."""
