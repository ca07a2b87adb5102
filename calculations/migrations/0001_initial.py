import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Antenna",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search", models.TextField(default="", editable=False)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("name_key", models.TextField(editable=False)),
                ("archived", models.BooleanField(default=False)),
                ("manufacturer", models.CharField(blank=True, max_length=200)),
                ("model", models.CharField(blank=True, max_length=200)),
                ("other_licensee", models.CharField(blank=True, max_length=200)),
                (
                    "count",
                    models.PositiveIntegerField(default=1, verbose_name="Identical antennas"),
                ),
                ("bands_together", models.BooleanField(default=False)),
                (
                    "shape",
                    models.CharField(
                        choices=[
                            ("circular", "Circular"),
                            ("elliptical", "Elliptical"),
                            ("rectangular", "Rectangular"),
                            ("non-aperture", "Non-aperture (Yagi, helix, patch, omni)"),
                        ],
                        default="circular",
                        max_length=20,
                        verbose_name="Shape",
                    ),
                ),
                (
                    "construction",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("reflector", "Reflector with a feed"),
                            ("panel", "Flat panel or array"),
                        ],
                        default="",
                        max_length=20,
                        verbose_name="Construction",
                    ),
                ),
                (
                    "diameter_m",
                    models.FloatField(blank=True, null=True, verbose_name="Diameter (m)"),
                ),
                (
                    "major_m",
                    models.FloatField(blank=True, null=True, verbose_name="Major axis (m)"),
                ),
                (
                    "minor_m",
                    models.FloatField(blank=True, null=True, verbose_name="Minor axis (m)"),
                ),
                (
                    "scan_angle_deg",
                    models.FloatField(
                        blank=True, null=True, verbose_name="Greatest scan angle (°)"
                    ),
                ),
                (
                    "reflection_factor",
                    models.FloatField(default=1.0, verbose_name="Reflection factor"),
                ),
                (
                    "wavelength_rule",
                    models.CharField(
                        choices=[
                            ("exact", "c / f (exact)"),
                            ("300/f", "300 / f (as in many filings)"),
                        ],
                        default="exact",
                        max_length=20,
                        verbose_name="Wavelength rule",
                    ),
                ),
                (
                    "standard",
                    models.CharField(
                        choices=[
                            ("fcc", "FCC"),
                            ("icnirp-2020", "ICNIRP 2020"),
                            ("safety-code-6", "Safety Code 6 (Canada)"),
                        ],
                        default="fcc",
                        max_length=20,
                        verbose_name="Standard",
                    ),
                ),
                (
                    "min_elevation_deg",
                    models.FloatField(blank=True, null=True, verbose_name="Minimum elevation (°)"),
                ),
                (
                    "center_height_m",
                    models.FloatField(blank=True, null=True, verbose_name="Center height (m)"),
                ),
                (
                    "obstacle_height_m",
                    models.FloatField(default=2.0, verbose_name="Height to clear (m)"),
                ),
                (
                    "ground_difference_m",
                    models.FloatField(default=0.0, verbose_name="Ground rise (m)"),
                ),
                (
                    "uncontrolled_distance_m",
                    models.FloatField(
                        blank=True, null=True, verbose_name="Nearest uncontrolled point (m)"
                    ),
                ),
                ("east_m", models.FloatField(default=0.0, verbose_name="East (m)")),
                ("north_m", models.FloatField(default=0.0, verbose_name="North (m)")),
                (
                    "azimuth_from_deg",
                    models.FloatField(blank=True, null=True, verbose_name="Azimuth from (°)"),
                ),
                (
                    "azimuth_to_deg",
                    models.FloatField(blank=True, null=True, verbose_name="Azimuth to (°)"),
                ),
                (
                    "max_elevation_deg",
                    models.FloatField(default=90.0, verbose_name="Maximum elevation (°)"),
                ),
                (
                    "no_transmit_sectors",
                    models.TextField(blank=True, verbose_name="no-transmit sectors"),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Logo",
            fields=[
                ("sha256", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("png", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Analysis",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField(verbose_name="version")),
                ("snapshot_json", models.TextField()),
                ("sha256", models.CharField(db_index=True, max_length=64, verbose_name="SHA-256")),
                ("snapshot_format", models.PositiveSmallIntegerField()),
                ("method_version", models.PositiveSmallIntegerField()),
                ("subject", models.TextField()),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("complies", "Complies"),
                            ("mitigated", "Exceeds, mitigated"),
                            ("unmitigated", "Exceeds, not mitigated"),
                        ],
                        max_length=12,
                    ),
                ),
                ("reason", models.CharField(blank=True, max_length=500)),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="saved")),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "analyses",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Band",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                ("frequency_mhz", models.FloatField(verbose_name="Frequency (MHz)")),
                ("gain_dbi", models.FloatField(blank=True, null=True, verbose_name="Gain (dBi)")),
                (
                    "efficiency",
                    models.FloatField(blank=True, null=True, verbose_name="Efficiency (fraction)"),
                ),
                ("power_w", models.FloatField(blank=True, null=True, verbose_name="Power (W)")),
                (
                    "eirp_dbw",
                    models.FloatField(blank=True, null=True, verbose_name="Total EIRP (dBW)"),
                ),
                ("carriers", models.PositiveIntegerField(default=1, verbose_name="Carriers")),
                ("line_loss_db", models.FloatField(default=0.0, verbose_name="Line loss (dB)")),
                ("radome_loss_db", models.FloatField(default=0.0, verbose_name="Radome loss (dB)")),
                (
                    "duty_cycle",
                    models.FloatField(default=1.0, verbose_name="Duty cycle (fraction)"),
                ),
                (
                    "duty_basis",
                    models.CharField(
                        blank=True, max_length=500, verbose_name="basis of the duty cycle"
                    ),
                ),
                (
                    "feed_diameter_cm",
                    models.FloatField(blank=True, null=True, verbose_name="Feed diameter (cm)"),
                ),
                (
                    "off_axis_deg",
                    models.FloatField(blank=True, null=True, verbose_name="Off-axis angle (°)"),
                ),
                (
                    "off_axis_gain_dbi",
                    models.FloatField(blank=True, null=True, verbose_name="Off-axis gain (dBi)"),
                ),
                ("stated_gains", models.TextField(blank=True, verbose_name="off-axis gains")),
                (
                    "scan_loss_db",
                    models.FloatField(blank=True, null=True, verbose_name="Scan loss (dB)"),
                ),
                (
                    "antenna",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="bands",
                        to="calculations.antenna",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Firm",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200, verbose_name="firm’s name")),
                (
                    "requires_approval",
                    models.BooleanField(
                        default=False,
                        verbose_name="Require approval by a second person before an exhibit is attached",
                    ),
                ),
                (
                    "regime",
                    models.CharField(
                        choices=[("part-25", "47 CFR Part 25"), ("part-100", "47 CFR Part 100")],
                        default="part-25",
                        help_text="Sets the license term assumed where a grant’s own expiry date is not entered.",
                        max_length=10,
                        verbose_name="licensing rules",
                    ),
                ),
                (
                    "logo",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="calculations.logo",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Operator",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search", models.TextField(default="", editable=False)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("name_key", models.TextField(editable=False)),
                ("archived", models.BooleanField(default=False)),
                ("frn", models.CharField(blank=True, max_length=10, verbose_name="FRN")),
                ("address", models.CharField(blank=True, max_length=500)),
                ("contact", models.CharField(blank=True, max_length=500)),
            ],
            options={
                "ordering": ["name_key"],
                "constraints": [
                    models.UniqueConstraint(fields=("name_key",), name="operator_name")
                ],
            },
        ),
        migrations.CreateModel(
            name="SheetUpload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file_name", models.CharField(max_length=255)),
                ("content", models.BinaryField()),
                ("choices", models.JSONField(default=dict)),
                ("antenna_ids", models.JSONField(blank=True, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Site",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search", models.TextField(default="", editable=False)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("name_key", models.TextField(editable=False)),
                ("archived", models.BooleanField(default=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("fixed", "Fixed"),
                            ("temporary_fixed", "Temporary fixed"),
                            ("vessel", "Vessel"),
                            ("vehicle", "Vehicle"),
                            ("aircraft", "Aircraft"),
                            ("various", "Various locations"),
                        ],
                        default="fixed",
                        max_length=20,
                        verbose_name="type",
                    ),
                ),
                ("address", models.CharField(blank=True, max_length=500)),
                ("city", models.CharField(blank=True, max_length=200)),
                ("county", models.CharField(blank=True, max_length=200)),
                ("state", models.CharField(blank=True, max_length=200)),
                ("postal_code", models.CharField(blank=True, max_length=200)),
                (
                    "area",
                    models.CharField(blank=True, max_length=500, verbose_name="operating area"),
                ),
                ("latitude", models.FloatField(blank=True, null=True)),
                ("longitude", models.FloatField(blank=True, null=True)),
                (
                    "ground_elevation_m",
                    models.FloatField(blank=True, null=True, verbose_name="Ground elevation (m)"),
                ),
                ("call_sign", models.CharField(blank=True, max_length=200)),
                ("reference", models.CharField(blank=True, max_length=200, verbose_name="site ID")),
                (
                    "operator",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="sites",
                        to="calculations.operator",
                    ),
                ),
            ],
            options={
                "ordering": ["name_key", "id"],
            },
        ),
        migrations.CreateModel(
            name="Point",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                ("east_m", models.FloatField(default=0.0, verbose_name="East (m)")),
                ("north_m", models.FloatField(default=0.0, verbose_name="North (m)")),
                ("height_m", models.FloatField(default=2.0, verbose_name="Height (m)")),
                (
                    "tier",
                    models.CharField(
                        choices=[("general", "General public"), ("occupational", "Occupational")],
                        default="general",
                        max_length=20,
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="points",
                        to="calculations.site",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.AddField(
            model_name="antenna",
            name="site",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="antennas",
                to="calculations.site",
            ),
        ),
        migrations.CreateModel(
            name="Study",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search", models.TextField(default="", editable=False)),
                (
                    "label",
                    models.CharField(blank=True, max_length=60, verbose_name="exhibit label"),
                ),
                ("authorization", models.CharField(blank=True, max_length=200)),
                (
                    "standard",
                    models.CharField(
                        choices=[
                            ("fcc", "FCC"),
                            ("icnirp-2020", "ICNIRP 2020"),
                            ("safety-code-6", "Safety Code 6 (Canada)"),
                        ],
                        default="fcc",
                        max_length=20,
                        verbose_name="Standard",
                    ),
                ),
                ("measures", models.JSONField(blank=True, default=list)),
                ("accepts_license_condition", models.BooleanField(default=False)),
                ("remarks", models.TextField(blank=True)),
                ("preparer_name", models.CharField(blank=True, max_length=200)),
                ("preparer_title", models.CharField(blank=True, max_length=200)),
                ("preparer_contact", models.CharField(blank=True, max_length=200)),
                ("faa", models.JSONField(blank=True, null=True, verbose_name="FAA exhibit")),
                ("assess_site", models.BooleanField(default=False)),
                ("plan_height_m", models.FloatField(blank=True, null=True)),
                ("archived", models.BooleanField(default=False)),
                (
                    "submission",
                    models.CharField(blank=True, db_index=True, editable=False, max_length=64),
                ),
                (
                    "antennas",
                    models.ManyToManyField(related_name="studies", to="calculations.antenna"),
                ),
                (
                    "latest",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="calculations.analysis",
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="studies",
                        to="calculations.site",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "studies",
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="analysis",
            name="study",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="versions",
                to="calculations.study",
            ),
        ),
        migrations.AddIndex(
            model_name="site",
            index=models.Index(fields=["name_key", "id"], name="site_order"),
        ),
        migrations.AddConstraint(
            model_name="site",
            constraint=models.UniqueConstraint(fields=("operator", "name_key"), name="site_name"),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.UniqueConstraint(fields=("site", "name_key"), name="antenna_name"),
        ),
        migrations.AddConstraint(
            model_name="analysis",
            constraint=models.UniqueConstraint(fields=("study", "number"), name="version_number"),
        ),
    ]
