"""From the open study to its results: the threads that sample and analyse, and when the views hear of them."""
