"""What if, what moves a result most, and what to ask next."""
