"""Measures Strata beside its peers. Run it with ./dev bench."""
