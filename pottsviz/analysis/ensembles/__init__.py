"""Many samples of one model: averages, fits and the ready-made experiments."""
