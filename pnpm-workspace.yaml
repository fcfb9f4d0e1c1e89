packages:
  - packages/*

# Nothing here needs an install script: the native binaries ship inside their packages.
allowBuilds:
  esbuild: false
