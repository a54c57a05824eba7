"""Why a statement clashes, and what logic alone allows."""
