"""Many runs on one joint or many joints: sweeps, designs and projects."""
