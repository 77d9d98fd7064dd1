"""One module for each `type` of joint. Its class `JOINT` has the keys and adds the parts."""
