"""Widgets that mirror the state and tell it what the user wants."""
