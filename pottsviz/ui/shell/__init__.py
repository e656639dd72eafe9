"""The main window, which puts the features together, with its menus and its layout."""
