"""Words: scripts, spelling rules, the AFSA, analysis and generation. `Morphology` is the way in."""
