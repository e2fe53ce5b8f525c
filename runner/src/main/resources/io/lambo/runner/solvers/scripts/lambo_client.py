"""Starts the Python client, which is in runner/python/lambo/_child."""

from lambo._child.main import main

if __name__ == "__main__":
    main()
