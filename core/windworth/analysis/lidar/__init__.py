"""The LIDAR policy: which is best, and what it does."""
