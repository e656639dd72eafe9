"""Problems to be done by hand: how they are dealt, asked, checked and sketched."""
