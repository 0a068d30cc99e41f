"""Practice: the user picks each pivot of a method."""
