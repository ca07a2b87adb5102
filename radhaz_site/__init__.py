"""The Django project: settings, routes, accounts and the command line."""
