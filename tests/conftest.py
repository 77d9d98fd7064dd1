import os

# Set before numpy loads. With a worker on each core, BLAS threads only wait for each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
