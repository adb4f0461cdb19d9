"""F-structures, the operators that build them (Locate, Merge, Include, Search), and their constraints."""
