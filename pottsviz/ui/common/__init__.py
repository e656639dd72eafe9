"""Controls, views and dialogs that several features use."""
