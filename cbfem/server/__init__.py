"""The editor in the browser. Only `app` and `page` need NiceGUI."""
