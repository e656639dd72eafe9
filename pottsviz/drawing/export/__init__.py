"""Pictures and films in files. They are drawn by the code that draws the screen."""
