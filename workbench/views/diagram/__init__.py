"""The flow diagram: flows, then boxes and arrows, their layout, and the drawing."""
