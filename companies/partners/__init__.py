"""Partners, their keys, and the tokens that staff issue themselves."""
