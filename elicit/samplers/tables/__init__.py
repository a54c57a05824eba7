"""The `graph` prior: Hamiltonian Monte Carlo on the tables of a graph."""
