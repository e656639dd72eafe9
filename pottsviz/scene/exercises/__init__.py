"""Problems to be done by hand: on paper, on the web or in the window."""
