"""The result against the w1+w2 slider: curves, breakpoints and the phase diagram."""
