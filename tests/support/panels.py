"""Small panels of experts. The numbers are invented."""

SMALL = """Ward: P(A) = 0.3 n=100
Lab: P(not A) = 0.68 n=100
Clinic: P(A) = 0.9 n=20 doubt 5%
Registry: P(A) = 0.6 n=50
Lab: P(B) = 0.5 n=100
Lab: P(not B) = 0.25 n=100
Ward: P(B) = 0.62 n=100
expert Registry weight 0
"""
"""Clinic blunders, Lab is incoherent, and Registry is muted."""

SPLIT = "Ward: P(A) = 0.5 n=100\nWard: P(B) = 0.5 n=100\n" + "".join(
    f"Site {i + 1}: P(A) = {(0.2, 0.8)[i % 2]} n=100\n"
    f"Site {i + 1}: P({'not ' * (i < 4)}B) = {(0.2, 0.8)[i % 2]} n=100\n"
    for i in range(8)
)
"""On each of two quantities, four sites are far too high and four far too low."""

ONE_STRAY = "".join(
    f"{name}: P(V{i}) = {value}\n"
    for i in range(12)
    for name, value in {"Ward": "0.2 n=99", "Lab": "0.2 n=99", "Registry": "0.2 n=99", "Clinic": "0.8 n=15"}.items()
)
"""Clinic is flagged on each of twelve quantities."""
