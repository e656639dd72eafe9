"""What the readers of all graph formats share."""
