"""What is to be fitted: a model, counts, a likelihood and free quantities. It knows no method."""
