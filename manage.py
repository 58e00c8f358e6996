#!/usr/bin/env python
from baecha.cli import main

if __name__ == "__main__":
    main()
