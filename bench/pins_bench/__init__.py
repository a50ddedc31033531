"""Measures pins beside CasADi with IPOPT and with Fatrop. Run it through scripts/bench."""
