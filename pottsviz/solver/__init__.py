"""The optimal cooperation algorithm: arrays in, arrays out."""
