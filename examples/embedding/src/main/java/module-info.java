module example {
  requires dev.extenso;
  requires jdk.httpserver;

  // So that Extenso can read policy.hopl.
  opens example to
      dev.extenso;
}
