"""A second-order 3D frame solver with feet that lift and cables that go slack. It knows nothing of wind or truss."""
