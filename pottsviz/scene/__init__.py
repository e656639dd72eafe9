"""What is on display, as plain values with no Qt in them."""
