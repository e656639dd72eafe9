"""The optimal cooperation algorithm: arrays in, arrays out. Private; use `pottsviz.solve`."""
