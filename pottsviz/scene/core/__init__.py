"""What all features of this layer share."""
