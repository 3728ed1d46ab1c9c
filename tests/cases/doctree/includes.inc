.. start

Inner
-----

Text.

.. end
