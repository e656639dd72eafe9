"""They turn keys, clicks, sliders and the clock into changes of the state, or into jobs."""
