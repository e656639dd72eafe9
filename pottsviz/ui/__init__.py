"""The window: Qt widgets, and the controllers and the state behind them."""
