"""What the user has asked for and what is on screen, with one object for each job."""
