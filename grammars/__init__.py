"""The Lark grammars, installed as `lpcli.grammars`."""
