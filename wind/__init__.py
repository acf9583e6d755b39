"""Wind at a site, by ASCE 7 and ASCE 37."""
