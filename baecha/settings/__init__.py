"""`files` is all that `baecha solve` needs; `site` builds on it."""
