Café text in
another [7]_ file.
