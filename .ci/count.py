"""Prints how many test cases passed and failed in one of meson's JUnit logs."""

import sys
from xml.etree import ElementTree


def main() -> None:
    outcomes = [{child.tag for child in case}
                for case in ElementTree.parse(sys.argv[1]).iter("testcase")]
    failed = sum(1 for tags in outcomes if tags & {"failure", "error"})
    passed = sum(1 for tags in outcomes if not tags & {"failure", "error", "skipped"})
    print(passed, failed)


if __name__ == "__main__":
    main()
