def add_licences(b): pass
