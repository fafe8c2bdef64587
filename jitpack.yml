jdk:
  - openjdk17
before_install:
  # JitPack's own Maven is older than the plugins allow.
  - sdk install maven 3.9.9
  - sdk use maven 3.9.9
install:
  - mvn --batch-mode -Dmaven.test.skip install
