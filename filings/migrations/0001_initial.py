import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("calculations", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Exhibit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("canceled", "Canceled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("error", models.TextField(blank=True)),
                ("touched_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("file_name", models.CharField(max_length=255)),
                ("content", models.BinaryField(null=True)),
                (
                    "sha256",
                    models.CharField(
                        blank=True, db_index=True, max_length=64, verbose_name="SHA-256"
                    ),
                ),
                (
                    "analysis",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="exhibit",
                        to="calculations.analysis",
                    ),
                ),
            ],
            options={
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Application",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search", models.TextField(default="", editable=False)),
                ("title", models.CharField(help_text="Your own name for it.", max_length=200)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("LIC", "License"),
                            ("MOD", "Modification"),
                            ("AMD", "Amendment"),
                            ("STA", "Special temporary authority"),
                            ("RWL", "Renewal"),
                            ("REG", "Registration"),
                            ("ASG", "Assignment"),
                            ("T/C", "Transfer of control"),
                            ("MFS", "Modification, foreign satellite"),
                            ("AFS", "Amendment, foreign satellite"),
                            ("EXP", "Experimental"),
                            ("OTH", "Other"),
                        ],
                        default="LIC",
                        max_length=3,
                        verbose_name="type",
                    ),
                ),
                (
                    "file_number",
                    models.CharField(blank=True, max_length=30, null=True, unique=True),
                ),
                ("call_sign", models.CharField(blank=True, max_length=20)),
                ("frn", models.CharField(blank=True, max_length=20, verbose_name="FRN")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("pending", "Filed, pending"),
                            ("granted", "Granted"),
                            ("dismissed", "Dismissed"),
                            ("denied", "Denied"),
                            ("withdrawn", "Withdrawn"),
                            ("surrendered", "Surrendered"),
                        ],
                        db_index=True,
                        default="draft",
                        max_length=12,
                    ),
                ),
                (
                    "status_on",
                    models.DateField(default=django.utils.timezone.localdate, verbose_name="since"),
                ),
                ("expires_on", models.DateField(blank=True, null=True, verbose_name="expiry date")),
                (
                    "term_days",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        choices=[(30, "30 days"), (60, "60 days"), (180, "180 days")],
                        null=True,
                        verbose_name="term of the STA",
                    ),
                ),
                (
                    "antennas",
                    models.ManyToManyField(
                        blank=True, related_name="applications", to="calculations.antenna"
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="applications",
                        to="calculations.operator",
                    ),
                ),
                (
                    "parent",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="children",
                        to="filings.application",
                        verbose_name="amends or renews",
                    ),
                ),
                (
                    "sites",
                    models.ManyToManyField(
                        blank=True, related_name="applications", to="calculations.site"
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="ArchiveEntry",
            fields=[
                (
                    "exhibit",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="entry",
                        serialize=False,
                        to="filings.exhibit",
                    ),
                ),
                ("subject", models.TextField()),
                (
                    "version",
                    models.PositiveIntegerField(help_text="None if prepared elsewhere.", null=True),
                ),
                ("operator", models.TextField()),
                ("site", models.TextField()),
                ("call_sign", models.TextField(blank=True)),
                ("bands", models.TextField(blank=True)),
                ("size_m", models.FloatField(db_index=True, null=True, verbose_name="size (m)")),
                (
                    "verdict",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("complies", "Complies"),
                            ("mitigated", "Exceeds, mitigated"),
                            ("unmitigated", "Exceeds, not mitigated"),
                        ],
                        db_index=True,
                        max_length=12,
                    ),
                ),
                ("saved_on", models.DateField(db_index=True, verbose_name="date")),
                (
                    "review",
                    models.CharField(
                        choices=[
                            ("waiting", "Not reviewed"),
                            ("approved", "Approved"),
                            ("changes", "Changes asked"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("superseded", models.BooleanField(default=False)),
                ("search", models.TextField(editable=False)),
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
                "verbose_name_plural": "archive entries",
                "ordering": ["-exhibit_id"],
            },
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("label", models.CharField(max_length=60)),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="attached")),
                ("filed_on", models.DateField(blank=True, null=True)),
                ("reason", models.CharField(blank=True, max_length=500)),
                (
                    "antenna",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="calculations.antenna",
                    ),
                ),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="filings.application",
                    ),
                ),
                (
                    "attached_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "exhibit",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="filings.exhibit",
                    ),
                ),
                (
                    "supersedes",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="successor",
                        to="filings.attachment",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Batch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("studies", "Studies"), ("checks", "Checks")], max_length=10
                    ),
                ),
                ("title", models.CharField(max_length=255)),
                ("options", models.JSONField(default=dict)),
                ("canceled", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="started")),
                ("touched_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "batches",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Check",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("canceled", "Canceled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("error", models.TextField(blank=True)),
                ("touched_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("file_name", models.CharField(max_length=255, verbose_name="file")),
                ("content", models.BinaryField(null=True)),
                (
                    "sha256",
                    models.CharField(
                        blank=True, db_index=True, max_length=64, verbose_name="SHA-256"
                    ),
                ),
                ("found_json", models.TextField(blank=True)),
                ("confirmed_json", models.TextField(blank=True)),
                ("result_json", models.TextField(blank=True)),
                (
                    "seriousness",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (0, "No fault"),
                            (1, "Not fully checked"),
                            (2, "Has faults"),
                            (3, "Understates the hazard"),
                            (4, "Passes a region that exceeds"),
                        ],
                        default=1,
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="uploaded")),
                (
                    "batch",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="checks",
                        to="filings.batch",
                    ),
                ),
                (
                    "confirmed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "exhibit",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="outside",
                        to="filings.exhibit",
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Recheck",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("canceled", "Canceled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("error", models.TextField(blank=True)),
                ("touched_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("total", models.PositiveIntegerField(default=0)),
                ("checked", models.PositiveIntegerField(default=0)),
                ("last_analysis_id", models.BigIntegerField(default=0)),
                ("differing", models.JSONField(default=list)),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ScheduleB",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "receive_only",
                    models.BooleanField(default=False, verbose_name="This antenna only receives"),
                ),
                (
                    "total_power_w",
                    models.FloatField(blank=True, null=True, verbose_name="total power (W)"),
                ),
                (
                    "total_eirp_dbw",
                    models.FloatField(blank=True, null=True, verbose_name="total EIRP (dBW)"),
                ),
                (
                    "antenna",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="calculations.antenna",
                    ),
                ),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="schedules",
                        to="filings.application",
                    ),
                ),
            ],
            options={
                "verbose_name": "Schedule B",
            },
        ),
        migrations.CreateModel(
            name="Carrier",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("designator", models.CharField(max_length=12, verbose_name="emission designator")),
                (
                    "low_mhz",
                    models.FloatField(blank=True, null=True, verbose_name="band from (MHz)"),
                ),
                (
                    "high_mhz",
                    models.FloatField(blank=True, null=True, verbose_name="band to (MHz)"),
                ),
                ("eirp_dbw", models.FloatField(verbose_name="EIRP (dBW)")),
                (
                    "density_dbw_4khz",
                    models.FloatField(
                        blank=True, null=True, verbose_name="EIRP density (dBW/4 kHz)"
                    ),
                ),
                (
                    "schedule",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="carriers",
                        to="filings.scheduleb",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="StatusChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("pending", "Filed, pending"),
                            ("granted", "Granted"),
                            ("dismissed", "Dismissed"),
                            ("denied", "Denied"),
                            ("withdrawn", "Withdrawn"),
                            ("surrendered", "Surrendered"),
                        ],
                        max_length=12,
                    ),
                ),
                ("on", models.DateField(verbose_name="date")),
                ("note", models.TextField(blank=True)),
                ("warnings", models.JSONField(blank=True, default=list)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="status_changes",
                        to="filings.application",
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Review",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "decision",
                    models.CharField(
                        choices=[
                            ("waiting", "Not reviewed"),
                            ("approved", "Approved"),
                            ("changes", "Changes asked"),
                        ],
                        max_length=10,
                    ),
                ),
                ("comment", models.TextField(blank=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "reviewer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "entry",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reviews",
                        to="filings.archiveentry",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="BatchItem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("canceled", "Canceled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("error", models.TextField(blank=True)),
                ("touched_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "analysis",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="calculations.analysis",
                    ),
                ),
                (
                    "antenna",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="calculations.antenna",
                    ),
                ),
                (
                    "batch",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="items",
                        to="filings.batch",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "indexes": [models.Index(fields=["batch", "state", "id"], name="batch_next")],
            },
        ),
        migrations.AddConstraint(
            model_name="scheduleb",
            constraint=models.UniqueConstraint(
                fields=("application", "antenna"), name="one_schedule"
            ),
        ),
        migrations.AddIndex(
            model_name="archiveentry",
            index=models.Index(fields=["review", "superseded", "exhibit"], name="review_queue"),
        ),
    ]
