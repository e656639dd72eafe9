"""One description of each picture, for the screen and for exports alike."""
