module example {
  requires dev.extenso;

  // So that Extenso can read policy.hopl and the Membership record.
  opens example to
      dev.extenso;
}
