"""Speed and quality measurements. They are not part of the product."""
