"""One step of the algorithm: H, the network, its cut, the bill and the flow inside the cut."""
